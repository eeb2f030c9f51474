-- Payloads are text, not jsonb, which refuses the escaped NUL that users' text may hold.

create table outbox_entry (
    position   bigint generated always as identity primary key,
    topic      text not null,
    record_key text not null,
    payload    text not null
);

create table job (
    kind         text not null,
    id           text not null,
    position     bigint generated always as identity,
    run_id       text not null,
    -- Null once the job is done. The row stays until its run ends, so that a redelivery adds nothing.
    payload      text,
    owner        text,
    leased_until timestamptz not null default '-infinity',
    attempts     integer not null default 0,
    primary key (kind, id)
);
create index job_waiting on job (kind, position) where payload is not null;

create table batch_tally (
    batch_id text primary key,
    run_id   text not null,
    received integer not null
);

create table batch_record (
    batch_id  text not null references batch_tally on delete cascade,
    record_id text not null,
    payload   text not null,
    primary key (batch_id, record_id)
);

create table ended_run (
    id text primary key
);
