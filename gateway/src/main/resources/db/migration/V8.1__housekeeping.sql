-- What deleted rows have left in the blob store. It is noted with the deletion, and so outlives a crash.
create table leftover (
    position  bigint generated always as identity primary key,
    payload   text not null,
    due_at    timestamptz not null default now(),
    was_swept boolean not null default false
);
create index on leftover (due_at);

-- A model outlives its job's run too, and so keeps what a later job must know of it.
alter table tuned_model drop constraint tuned_model_run_id_fkey, add hyperparameters text;
update tuned_model set hyperparameters = run.spec::json ->> 'hyperparameters' from run where run.id = run_id;
alter table tuned_model alter hyperparameters set not null;

create table replayed_letter (
    id           text primary key,
    position     bigint generated always as identity,
    created_at   timestamptz not null,
    workspace_id text not null references workspace
);
