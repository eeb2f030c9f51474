create table checkpoint (
    id         text primary key,
    base_model text not null,
    kind       text not null,
    files      text[] not null,
    created_at timestamptz not null
);
