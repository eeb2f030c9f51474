-- In every listed table, position gives the order of creation.

create table api_key (
    id           text primary key,
    position     bigint generated always as identity unique,
    created_at   timestamptz not null,
    name         text not null,
    hint         text not null,
    secret_hash  text not null unique,
    is_bootstrap boolean not null,
    revoked_at   timestamptz
);

create table file (
    id         text primary key,
    position   bigint generated always as identity unique,
    created_at timestamptz not null,
    filename   text not null,
    bytes      bigint not null,
    purpose    text not null
);

create table corpus (
    id             text primary key,
    position       bigint generated always as identity unique,
    created_at     timestamptz not null,
    name           text not null,
    documents      integer not null,
    pages          integer not null,
    pages_blob     text not null,
    pdfs           integer not null,
    documents_blob text,
    warnings       text not null
);

create table question_set (
    id         text primary key,
    position   bigint generated always as identity unique,
    created_at timestamptz not null,
    corpus_id  text not null references corpus,
    train_size integer not null,
    train_blob text not null,
    dev_size   integer not null,
    dev_blob   text not null,
    test_size  integer not null,
    test_blob  text not null,
    warnings   text not null
);

create table run (
    id          text primary key,
    position    bigint generated always as identity unique,
    created_at  timestamptz not null,
    spec        text not null,
    state       text not null,
    finished_at timestamptz
);

create table run_event (
    id       text primary key,
    run_id   text not null references run on delete cascade,
    sequence integer not null,
    is_last  boolean not null,
    payload  text not null,
    unique (run_id, sequence)
);
