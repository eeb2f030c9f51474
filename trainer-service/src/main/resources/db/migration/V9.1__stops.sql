alter table pause add is_final boolean not null default false;
