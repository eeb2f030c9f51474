-- What is stored goes to the default workspace. The columns then lose their default, so a new row must name its own.

create table workspace (
    id         text primary key,
    position   bigint generated always as identity unique,
    created_at timestamptz not null
);
insert into workspace (id, created_at) values ('default', now());

alter table api_key add workspace_id text not null default 'default' references workspace;
alter table api_key alter workspace_id drop default;
create index on api_key (workspace_id, position);

alter table file add workspace_id text not null default 'default' references workspace;
alter table file alter workspace_id drop default;
create index on file (workspace_id, position);

alter table corpus add workspace_id text not null default 'default' references workspace;
alter table corpus alter workspace_id drop default;
create index on corpus (workspace_id, position);

alter table question_set add workspace_id text not null default 'default' references workspace;
alter table question_set alter workspace_id drop default;
create index on question_set (workspace_id, position);

alter table run add workspace_id text not null default 'default' references workspace;
alter table run alter workspace_id drop default;
create index on run (workspace_id, position);

-- Migration 2.2, AdoptStoredCheckpoints, fills it from the blob store.
create table checkpoint (
    id           text primary key,
    position     bigint generated always as identity unique,
    created_at   timestamptz not null,
    workspace_id text not null references workspace
);
create index on checkpoint (workspace_id, position);
