alter table file add description text not null default '', add md5 text;

create table tuning_job (
    id             text primary key,
    position       bigint generated always as identity unique,
    created_at     timestamptz not null,
    workspace_id   text not null references workspace,
    public_id      text not null,
    dialect        text not null,
    run_id         text not null unique references run,
    starting_model text not null,
    tags           varchar[] not null,
    terms          text not null,
    status         text not null,
    is_paused      boolean not null,
    pauses         integer not null,
    progress       text not null,
    failure        text,
    ended_at       timestamptz,
    unique (workspace_id, public_id)
);
create index on tuning_job (workspace_id, position);

create table tuning_log (
    id           text primary key,
    position     bigint generated always as identity,
    created_at   timestamptz not null,
    workspace_id text not null references workspace,
    run_id       text not null references tuning_job (run_id) on delete cascade,
    line         text not null
);
create index on tuning_log (run_id, position);

create table tuning_checkpoint (
    id           text primary key,
    position     bigint generated always as identity,
    created_at   timestamptz not null,
    workspace_id text not null references workspace,
    run_id       text not null references tuning_job (run_id),
    checkpoint   text not null unique,
    step         integer not null,
    saved        text not null,
    unique (run_id, step)
);

-- A model outlives its job.
create table tuned_model (
    id           text primary key,
    position     bigint generated always as identity,
    created_at   timestamptz not null,
    workspace_id text not null references workspace,
    name         text not null,
    checkpoint   text not null unique,
    base_model   text not null,
    run_id       text not null references run,
    unique (workspace_id, name)
);
