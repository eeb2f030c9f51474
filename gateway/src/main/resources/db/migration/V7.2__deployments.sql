create table deployment (
    id           text primary key,
    position     bigint generated always as identity,
    created_at   timestamptz not null,
    workspace_id text not null references workspace,
    name         text not null,
    served_model text not null,
    terms        text not null,
    limits       text not null,
    status       text not null,
    failure      text,
    changed_at   timestamptz not null,
    unique (workspace_id, name)
);
