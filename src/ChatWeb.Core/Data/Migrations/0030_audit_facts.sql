-- A code and values, from which a page builds the sentence. Older rows have neither, and keep their English detail.
alter table audit add variant text, add args jsonb, alter detail set default '';
alter table chat_events add variant text, add args jsonb, alter detail set default '';
