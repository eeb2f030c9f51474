-- A corpus that is already stored has been searched, and trained on, as English.
alter table corpus add language text not null default 'ENGLISH';
alter table corpus alter language drop default;
alter table corpus add skipped text not null default '[]';
alter table corpus alter skipped drop default;

create table sign_in (
    id           text primary key,
    position     bigint generated always as identity unique,
    created_at   timestamptz not null,
    workspace_id text not null references workspace,
    token_hash   text not null unique,
    key_hash     text not null,
    expires_at   timestamptz not null
);
