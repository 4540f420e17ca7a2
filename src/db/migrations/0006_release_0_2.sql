CREATE TABLE masked_passages (
  user_name text NOT NULL,
  digest text NOT NULL,
  agent text NOT NULL,
  expires_at timestamptz(3) NOT NULL,
  PRIMARY KEY (user_name, digest, agent)
);

CREATE INDEX masked_passages_expires_at_idx ON masked_passages (expires_at);
