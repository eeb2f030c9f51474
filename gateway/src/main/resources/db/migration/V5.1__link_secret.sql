-- Two random UUIDs are 244 bits from PostgreSQL's strong generator.
create table link_secret (secret text primary key);
insert into link_secret values (gen_random_uuid()::text || gen_random_uuid()::text);
