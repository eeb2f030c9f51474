create table finetune (
    id           text primary key,
    position     bigint generated always as identity unique,
    created_at   timestamptz not null,
    workspace_id text not null references workspace,
    name         text not null,
    rank         integer not null,
    base_model   text not null,
    step         integer not null,
    checkpoint   text,
    updated_at   timestamptz not null,
    unique (workspace_id, name)
);

create table saved_step (
    id           text primary key,
    position     bigint generated always as identity unique,
    created_at   timestamptz not null,
    workspace_id text not null references workspace,
    finetune_id  text not null references finetune on delete cascade,
    step         integer not null,
    model        text not null,
    checkpoint   text,
    deleted      boolean not null,
    unique (finetune_id, step)
);

create table taken_step (
    id           text primary key,
    position     bigint generated always as identity unique,
    created_at   timestamptz not null,
    workspace_id text not null references workspace,
    finetune_id  text not null references finetune on delete cascade,
    step         integer not null,
    digest       text not null,
    outcome      text not null,
    answered     boolean not null,
    unique (finetune_id, step)
);

create table logged_metrics (
    id           text primary key,
    position     bigint generated always as identity unique,
    created_at   timestamptz not null,
    workspace_id text not null references workspace,
    finetune_id  text not null references finetune on delete cascade,
    step         integer not null,
    entry        text not null,
    unique (finetune_id, step)
);
