-- These payloads live for moments, and compressing them costs more than writing them.
alter table outbox_entry alter payload set storage external;
