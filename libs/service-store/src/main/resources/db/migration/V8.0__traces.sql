alter table outbox_entry add traceparent text;
alter table job add traceparent text;
