alter table checkpoint add run_id text;
