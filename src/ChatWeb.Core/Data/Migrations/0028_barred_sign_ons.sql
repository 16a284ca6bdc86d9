-- The sign-ons of erased people, who would otherwise get a new account. Each is only a hash of its issuer and subject.
create table barred_sign_ons (
    hash      text primary key,
    person_id bigint not null references people
);
