create table checkpoint_draft (
    id     text primary key,
    run_id text not null,
    origin text not null,
    kept   boolean not null
);

alter table pause add requested integer not null default 1, add resumed integer not null default 0;
