-- The run is unknown for the checkpoints that are already there. The gateway names those one by one.
alter table checkpoint add run_id text, add is_unwanted boolean not null default false;
create index on checkpoint (run_id);
