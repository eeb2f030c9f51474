create table bulk_job (
    id            text primary key,
    position      bigint generated always as identity unique,
    created_at    timestamptz not null,
    workspace_id  text not null references workspace,
    upload_id     text not null,
    state         text not null,
    model         text not null,
    bytes         bigint not null,
    lines         integer not null,
    answered      integer not null,
    failed        integer not null,
    input_tokens  bigint not null,
    output_tokens bigint not null,
    ended_at      timestamptz,
    failure       text
);
create index on bulk_job (workspace_id, position);

create table bulk_part (
    id           text primary key,
    position     bigint generated always as identity unique,
    created_at   timestamptz not null,
    workspace_id text not null references workspace,
    job_id       text not null references bulk_job,
    number       integer not null,
    bytes        bigint not null,
    unique (job_id, number)
);

create table bulk_result (
    id           text primary key,
    position     bigint generated always as identity,
    created_at   timestamptz not null,
    workspace_id text not null references workspace,
    job_id       text not null references bulk_job,
    line         integer not null,
    json         text not null,
    unique (job_id, line)
);
