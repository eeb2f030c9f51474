create table pause (
    run_id text primary key,
    batch  text
);
