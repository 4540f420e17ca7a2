CREATE TABLE mcpctl_migrations (name text PRIMARY KEY, applied_at timestamptz NOT NULL DEFAULT now());

-- 0001_initial.sql
CREATE TABLE resources (
  id uuid PRIMARY KEY,
  kind text NOT NULL,
  name text NOT NULL,
  metadata json NOT NULL,
  spec json NOT NULL,
  sealed bytea,
  version integer NOT NULL,
  created_at timestamptz(3) NOT NULL,
  updated_at timestamptz(3) NOT NULL
);
CREATE UNIQUE INDEX resources_kind_name_key ON resources (kind, name);

CREATE TABLE passwords (
  user_id uuid PRIMARY KEY REFERENCES resources (id) ON DELETE CASCADE ON UPDATE CASCADE,
  hash text NOT NULL
);

CREATE TABLE tokens (
  hash text PRIMARY KEY,
  user_id uuid NOT NULL REFERENCES resources (id) ON DELETE CASCADE ON UPDATE CASCADE,
  name text,
  created_at timestamptz(3) NOT NULL,
  expires_at timestamptz(3)
);
CREATE UNIQUE INDEX tokens_user_id_name_key ON tokens (user_id, name);

CREATE TABLE catalogues (
  server_id uuid PRIMARY KEY REFERENCES resources (id) ON DELETE CASCADE ON UPDATE CASCADE,
  fingerprint text NOT NULL,
  content text NOT NULL,
  updated_at timestamptz(3) NOT NULL
);

CREATE TABLE audit_log (
  id bigserial PRIMARY KEY,
  time timestamptz(3) NOT NULL,
  node text NOT NULL,
  user_name text,
  action text NOT NULL,
  target text,
  server text,
  project text,
  connection text,
  address text,
  arguments text,
  outcome text NOT NULL,
  error text,
  duration_ms double precision
);
CREATE INDEX audit_log_time_idx ON audit_log (time);
CREATE INDEX audit_log_user_name_id_idx ON audit_log (user_name, id);
CREATE INDEX audit_log_server_id_idx ON audit_log (server, id);

CREATE TABLE settings (
  key text PRIMARY KEY,
  value text NOT NULL
);
-- End of 0001_initial.sql

-- 0002_control_plane.sql
ALTER TABLE tokens ADD COLUMN claims json;

CREATE TABLE pins (
  server_id uuid PRIMARY KEY REFERENCES resources (id) ON DELETE CASCADE ON UPDATE CASCADE,
  tools text NOT NULL
);

CREATE TABLE quota_usage (
  quota_id uuid NOT NULL REFERENCES resources (id) ON DELETE CASCADE ON UPDATE CASCADE,
  subject text NOT NULL,
  window_start timestamptz(3) NOT NULL,
  used integer NOT NULL,
  PRIMARY KEY (quota_id, subject)
);

CREATE TABLE approvals (
  id text PRIMARY KEY,
  node text NOT NULL,
  state text NOT NULL,
  user_name text NOT NULL,
  project text,
  server text NOT NULL,
  tool text NOT NULL,
  arguments text NOT NULL,
  edited_arguments text,
  decided_by text,
  reason text,
  created_at timestamptz(3) NOT NULL,
  expires_at timestamptz(3) NOT NULL
);
CREATE INDEX approvals_expires_at_idx ON approvals (expires_at);

CREATE TABLE jobs (
  id text PRIMARY KEY,
  node text NOT NULL,
  state text NOT NULL,
  user_id uuid NOT NULL REFERENCES resources (id) ON DELETE CASCADE ON UPDATE CASCADE,
  project text,
  server text NOT NULL,
  tool text NOT NULL,
  progress text,
  result text,
  error text,
  created_at timestamptz(3) NOT NULL,
  heartbeat_at timestamptz(3) NOT NULL,
  finished_at timestamptz(3),
  expires_at timestamptz(3) NOT NULL
);
CREATE INDEX jobs_user_id_created_at_idx ON jobs (user_id, created_at);
CREATE INDEX jobs_state_idx ON jobs (state);
CREATE INDEX jobs_expires_at_idx ON jobs (expires_at);
-- End of 0002_control_plane.sql

-- 0003_audit_chain.sql
ALTER TABLE audit_log ADD COLUMN request_id text, ADD COLUMN mac text;

-- A call waits for the insert of its pending row, so that row enters only the primary key and the index of outcomes.
-- It enters the others with its outcome, which nobody waits for.
DROP INDEX audit_log_time_idx, audit_log_user_name_id_idx, audit_log_server_id_idx;
CREATE INDEX audit_log_outcome_id_idx ON audit_log (outcome, id) WHERE outcome <> 'ok';
CREATE INDEX audit_log_time_id_idx ON audit_log (time, id) WHERE outcome <> 'pending';
CREATE INDEX audit_log_user_name_id_idx ON audit_log (user_name, id) WHERE outcome <> 'pending';
CREATE INDEX audit_log_server_id_idx ON audit_log (server, id) WHERE outcome <> 'pending';
CREATE INDEX audit_log_connection_id_idx ON audit_log (connection, id) WHERE outcome <> 'pending';
CREATE INDEX audit_log_action_id_idx ON audit_log (action, id) WHERE action <> 'tools/call';
-- A whole URI can be longer than an index entry may be.
CREATE INDEX audit_log_target_id_idx ON audit_log (left(target, 200), id) WHERE outcome <> 'pending';

CREATE TABLE audit_seals (
  number integer PRIMARY KEY,
  sealed_at timestamptz(3) NOT NULL,
  last_id bigint NOT NULL,
  ids text NOT NULL,
  pending_ids text NOT NULL,
  digest text NOT NULL,
  previous text NOT NULL,
  mac text NOT NULL,
  expired text
);
-- End of 0003_audit_chain.sql

-- 0004_oauth.sql
CREATE TABLE oauth_grants (
  id uuid PRIMARY KEY,
  server_id uuid NOT NULL REFERENCES resources (id) ON DELETE CASCADE ON UPDATE CASCADE,
  user_id uuid REFERENCES resources (id) ON DELETE CASCADE ON UPDATE CASCADE,
  state text NOT NULL,
  binding text NOT NULL,
  sealed bytea NOT NULL,
  connected_by text,
  created_at timestamptz(3) NOT NULL
);
CREATE INDEX oauth_grants_server_id_user_id_idx ON oauth_grants (server_id, user_id);

CREATE TABLE oidc_identities (
  user_id uuid PRIMARY KEY REFERENCES resources (id) ON DELETE CASCADE ON UPDATE CASCADE,
  issuer text NOT NULL,
  subject text NOT NULL
);
CREATE UNIQUE INDEX oidc_identities_issuer_subject_key ON oidc_identities (issuer, subject);
-- End of 0004_oauth.sql

-- 0005_replicas.sql
CREATE TABLE replicas (
  id uuid PRIMARY KEY,
  node text NOT NULL,
  host text NOT NULL,
  port integer NOT NULL,
  draining boolean NOT NULL,
  beats integer NOT NULL
);

CREATE TABLE instance_owners (
  name text PRIMARY KEY,
  replica_id uuid NOT NULL REFERENCES replicas (id) ON DELETE CASCADE ON UPDATE CASCADE
);
-- End of 0005_replicas.sql

-- 0006_release_0_2.sql
CREATE TABLE masked_passages (
  user_name text NOT NULL,
  digest text NOT NULL,
  agent text NOT NULL,
  expires_at timestamptz(3) NOT NULL,
  PRIMARY KEY (user_name, digest, agent)
);

CREATE INDEX masked_passages_expires_at_idx ON masked_passages (expires_at);
-- End of 0006_release_0_2.sql

INSERT INTO approvals SELECT ('(a-97ace2aa78,test-node,approved,admin,,notes,post,{},,admin,,"2026-12-21 04:56:51.973+00","3026-04-23 05:01:51.973+00")'::approvals).*;
INSERT INTO audit_log SELECT ('(1,"2026-12-21 04:56:45.952+00",test-node,,create,user/admin,,,,,"{""role"":""admin""}",ok,,365.01,,1.0..JjSX-_Uk0=xBknUKJ3nZ6Di-AV7Od4Je)'::audit_log).*;
INSERT INTO audit_log SELECT ('(10,"2026-12-21 04:56:49.825+00",test-node,admin,create,rolebinding/staff,,,,127.0.0.1,"{""role"":""writer"",""groups"":[""staff""]}",ok,,246.19,476059cd591057b9,1.3.FvCKEbAs.JjSX-_Uk9=60YKdg2e1hANup_Sdhu2XC)'::audit_log).*;
INSERT INTO audit_log SELECT ('(12,"2026-12-21 04:56:49.825+00",test-node,admin,create,server/tracker,,,,127.0.0.1,"{""url"":""http://127.0.0.3/mcp"",""oauth"":{}}",ok,,247.07,476059cd591057b9,1.3.FvCKEbAs.JjSX-_Ukb=31x9iYfL4OrEE2FvI45M2N)'::audit_log).*;
INSERT INTO audit_log SELECT ('(13,"2026-12-21 04:56:49.825+00",test-node,admin,create,profile/reader,,,,127.0.0.1,"{""server"":""notes"",""env"":{""TOKEN"":{""secretRef"":{""name"":""notes"",""key"":""other""}}},""tools"":[""credential""]}",ok,,247.22,476059cd591057b9,1.3.FvCKEbAs.JjSX-_Ukc=MG3ET_zOwloD4Ju_6a4JGy)'::audit_log).*;
INSERT INTO audit_log SELECT ('(14,"2026-12-21 04:56:49.825+00",test-node,admin,create,prompt/style,,,,127.0.0.1,"{""content"":""Write short notes.""}",ok,,247.37,476059cd591057b9,1.3.FvCKEbAs.JjSX-_Ukd=VDXRWI_bBpZ3eyXTU0IhBb)'::audit_log).*;
INSERT INTO audit_log SELECT ('(15,"2026-12-21 04:56:49.825+00",test-node,admin,create,project/work,,,,127.0.0.1,"{""servers"":[""notes""],""profiles"":[""reader""],""jobs"":true,""prompts"":[""style""],""proxyModel"":""mine""}",ok,,248.39,476059cd591057b9,1.3.FvCKEbAs.JjSX-_Uke=BZIQTANjRBIpd7YDO1y75I)'::audit_log).*;
INSERT INTO audit_log SELECT ('(16,"2026-12-21 04:56:49.826+00",test-node,admin,create,quota/once,,,,127.0.0.1,"{""calls"":1,""per"":""365000d"",""each"":""all"",""tools"":[""notes/counted""]}",ok,,248.55,476059cd591057b9,1.3.FvCKEbAs.JjSX-_Ukf=R6NzeuONPvQXba92eaAwhQ)'::audit_log).*;
INSERT INTO audit_log SELECT ('(17,"2026-12-21 04:56:50.142+00",test-node,admin,set-password,user/reviewer,,,,127.0.0.1,,ok,,308.52,927e3d18767c177a,1.3.FvCKEbAs.JjSX-_Ukg=l3uLZnY4ZcVJ90n9HFXSJL)'::audit_log).*;
INSERT INTO audit_log SELECT ('(18,"2026-12-21 04:56:50.498+00",test-node,admin,create,token/ci,,,,127.0.0.1,"{""user"":""reviewer"",""expiresIn"":""never"",""rules"":[{""tools"":[""notes/credential""]}]}",ok,,23.56,788d6139bc04b565,1.3.FvCKEbAs.JjSX-_Ukh=H0CtfgIlh9EjcK-TAwLDaT)'::audit_log).*;
INSERT INTO audit_log SELECT ('(19,"2026-12-21 04:56:50.62+00",test-node,admin,start,instance/notes,notes,,,127.0.0.1,,ok,,309.84,ef56d05702c35ca3,1.3.FvCKEbAs.JjSX-_Uki!PtlStehjOaIbG4OipELEut)'::audit_log).*;
INSERT INTO audit_log SELECT ('(2,"2026-12-21 04:56:46.598+00",test-node,admin,login,,,,,127.0.0.1,,ok,,331.65,d57b1500ffa89edf,1.1.bCw_XgeV.JjSX-_Uk1=0JUgN-CXcQaoNmNBRiDaBu)'::audit_log).*;
INSERT INTO audit_log SELECT ('(20,"2026-12-21 04:56:50.644+00",test-node,admin,start,instance/reader,reader,,,127.0.0.1,,ok,,225.44,d361287d081635b3,1.3.FvCKEbAs.JjSX-_Ukj!_E3ASZnHMNXfW0kWZg7SqF)'::audit_log).*;
INSERT INTO audit_log SELECT ('(21,"2026-12-21 04:56:51.308+00",test-node,admin,tools/call,counted,notes,,3423b55704cf,127.0.0.1,{},ok,,17.26,6c97900ba6a3d2c0,1.4.e6T4Pu7m.JjSX-_Ukk!lZkJ1hVCTEoMBN3-IBN133)'::audit_log).*;
INSERT INTO audit_log SELECT ('(22,"2026-12-21 04:56:51.405+00",test-node,admin,tools/call,credential,notes,,d32c277b9dca,127.0.0.1,{},ok,,7.77,b9f150c585843468,1.4.e6T4Pu7m.JjSX-_Ukl!eoRwkE--_DcggfYNZR4gZo)'::audit_log).*;
INSERT INTO audit_log SELECT ('(23,"2026-12-21 04:56:51.967+00",test-node,admin,ask,post,notes,,8437326130d8,127.0.0.1,{},ok,,392.56,f550ecb172ca1720,1.5.zhorNkxH.JjSX-_Ukm!jZqTqYaRP55o1PgpXcMpXr)'::audit_log).*;
INSERT INTO audit_log SELECT ('(24,"2026-12-21 04:56:52.269+00",test-node,admin,approve,post,notes,,,127.0.0.1,"{""id"":""a-97ace2aa78"",""user"":""admin""}",ok,,25.49,be8820259e1586b4,1.5.zhorNkxH.JjSX-_Ukn=x9_rGm6aKcUSEurx29UM0_)'::audit_log).*;
INSERT INTO audit_log SELECT ('(25,"2026-12-21 04:56:52.381+00",test-node,admin,tools/call,post,notes,,8437326130d8,127.0.0.1,{},ok,,11.89,f550ecb172ca1720,1.5.zhorNkxH.JjSX-_Uko!nRewBX0r8MxM6CV6eWFpSV)'::audit_log).*;
INSERT INTO audit_log SELECT ('(26,"2026-12-21 04:56:53.522+00",test-node,admin,begin-connect,connection/tracker,tracker,,,127.0.0.1,,ok,,445.59,4fb3d2d0de6f2ae9,1.6.zpD_Z8PP.JjSX-_Ukp=aKQKyEYlrDb243T1KZ02Ha)'::audit_log).*;
INSERT INTO audit_log SELECT ('(27,"2026-12-21 04:56:54.123+00",test-node,admin,connect,connection/tracker,tracker,,,127.0.0.1,"{""issuer"":""http://localhost"",""scope"":""read"",""shared"":false}",ok,,78.98,bf92c25c9ce429fa,1.6.zpD_Z8PP.JjSX-_Ukq=VbX2Ydj-B0dRmlQqoJuo0O)'::audit_log).*;
INSERT INTO audit_log SELECT ('(28,"2026-12-21 04:56:55.099+00",test-node,admin,tools/call,whoami,tracker,,c184f44f627a,127.0.0.1,{},ok,,42.45,16d50c9685d39c4d,1.7.pAmhdv3P.JjSX-_Ukr!TKbEuF1iUL6e1E-HyBy3eW)'::audit_log).*;
INSERT INTO audit_log SELECT ('(29,"2026-12-21 04:56:55.297+00",test-node,staff@example.org,create,user/staff@example.org,,,,127.0.0.1,"{""identityProvider"":""company""}",ok,,122.07,b5c6245d2db4e6dd,1.7.pAmhdv3P.JjSX-_Uks=pn4CEgmxcmq7r8HSX-WMHR)'::audit_log).*;
INSERT INTO audit_log SELECT ('(3,"2026-12-21 04:56:49.078+00",test-node,admin,login,,,,,127.0.0.1,,ok,,400.37,6375e584c2ef23a5,1.2.FmXav-r8.JjSX-_Uk2=O2GLzAuejDR0X9fP1kYxiL)'::audit_log).*;
INSERT INTO audit_log SELECT ('(30,"2026-12-21 04:56:55.297+00",test-node,staff@example.org,login,identityprovider/company,,,,127.0.0.1,"{""issuer"":""http://localhost"",""subject"":""account"",""groups"":[""engineering""]}",ok,,122.3,b5c6245d2db4e6dd,1.7.pAmhdv3P.JjSX-_Ukt=lIO2MWC5ZEUc5rvOCILmxP)'::audit_log).*;
INSERT INTO audit_log SELECT ('(31,"2026-12-21 04:56:55.911+00",test-node,admin,connect,"client/test-agent-0 1",,work,bb84ef2a7f51,127.0.0.1,,ok,,0.11,edf8fbb1c13e79ae,1.8.xDpLVvF8.JjSX-_Uku=-1eVA0xmzCD0uqX6zT8Brf)'::audit_log).*;
INSERT INTO audit_log SELECT ('(32,"2026-12-21 04:56:56.036+00",test-node,admin,tools/call,long,notes,work,bb84ef2a7f51,127.0.0.1,{},ok,,9.89,edf8fbb1c13e79ae-3,1.8.xDpLVvF8.JjSX-_Ukv!HSnWsg2Kg_TK3GMnC_8vdQ)'::audit_log).*;
INSERT INTO audit_log SELECT ('(33,"2026-12-21 04:56:57.583+00",test-node,admin,tools/call,credential,notes,work,bb84ef2a7f51,127.0.0.1,,ok,,8.6,edf8fbb1c13e79ae-4,1.9.JTdHxgvX.JjSX-_Ukw!-wa79B-H6TOQTF0l9Scdp5)'::audit_log).*;
INSERT INTO audit_log SELECT ('(34,"2026-12-21 04:56:57.675+00",test-node,admin,disconnect,,,,bb84ef2a7f51,127.0.0.1,,ok,,0.01,edf8fbb1c13e79ae,1.9.JTdHxgvX.JjSX-_Ukx=Q7dQr2VXVh1jfTzE7Nbrqh)'::audit_log).*;
INSERT INTO audit_log SELECT ('(35,"2026-12-21 04:56:57.687+00",test-node,admin,verify,audit,,,,127.0.0.1,"{""head"":""10:xiK6gmNhtaBBW6RorbRC-W""}",ok,,78.5,dd6c868a933c06c7,1.10.xiK6gmNh.JjSX-_Uky=0Y8IO5qUXpzHrfCHDcHawZ)'::audit_log).*;
INSERT INTO audit_log SELECT ('(36,"2026-12-21 04:56:58.08+00",test-node,admin,backup,backup,,,,127.0.0.1,"{""kinds"":[""secrets"",""identityproviders"",""roles"",""users"",""groups"",""rolebindings"",""servers"",""profiles"",""prompts"",""projects"",""quotas""],""encrypted"":false}",ok,,4.54,6f5fb77454ddb490,1.11.WfLzqPRp.JjSX-_Ukz!SPXaK2RDOzLNHemnDD8Tft)'::audit_log).*;
INSERT INTO audit_log SELECT ('(37,"2026-12-21 04:56:59.284+00",test-node,admin,backup,backup,,,,127.0.0.1,"{""kinds"":[""secrets"",""identityproviders"",""roles"",""users"",""groups"",""rolebindings"",""servers"",""profiles"",""prompts"",""projects"",""quotas""],""encrypted"":true}",ok,,4.85,2445c1997f971aa1,1.12.DBJruwiP.JjSX-_Uk10!aCFwRIMP2XSobdTZvAkMdr)'::audit_log).*;
INSERT INTO audit_log SELECT ('(4,"2026-12-21 04:56:49.825+00",test-node,admin,create,secret/notes,,,,127.0.0.1,"{""keys"":[""token"",""other""]}",ok,,211.3,476059cd591057b9,1.3.FvCKEbAs.JjSX-_Uk3=Uc_he4_xkBn0GJ-BBuzkEt)'::audit_log).*;
INSERT INTO audit_log SELECT ('(5,"2026-12-21 04:56:49.826+00",test-node,admin,create,secret/client,,,,127.0.0.1,"{""keys"":[""secret""]}",ok,,211.63,476059cd591057b9,1.3.FvCKEbAs.JjSX-_Uk4=mUqKBpuiMq_wAykni4SJwt)'::audit_log).*;
INSERT INTO audit_log SELECT ('(6,"2026-12-21 04:56:49.826+00",test-node,admin,create,identityprovider/company,,,,127.0.0.1,"{""issuer"":""http://localhost"",""clientId"":""login"",""clientSecret"":{""secretRef"":{""name"":""client"",""key"":""secret""}},""createUsers"":true}",ok,,244.49,476059cd591057b9,1.3.FvCKEbAs.JjSX-_Uk5=bLp3c-SglKJd58km8cAcr0)'::audit_log).*;
INSERT INTO audit_log SELECT ('(7,"2026-12-21 04:56:49.825+00",test-node,admin,create,role/writer,,,,127.0.0.1,"{""rules"":[{""tools"":[""notes/*""]}]}",ok,,245.43,476059cd591057b9,1.3.FvCKEbAs.JjSX-_Uk6=_aqmVblJ2oNyk4LS0kvkhN)'::audit_log).*;
INSERT INTO audit_log SELECT ('(8,"2026-12-21 04:56:49.826+00",test-node,admin,create,user/reviewer,,,,127.0.0.1,{},ok,,245.67,476059cd591057b9,1.3.FvCKEbAs.JjSX-_Uk7=WJ2mZrSfUMPIp33XlWq-wU)'::audit_log).*;
INSERT INTO audit_log SELECT ('(9,"2026-12-21 04:56:49.826+00",test-node,admin,create,group/staff,,,,127.0.0.1,"{""users"":[""reviewer""],""oidcGroups"":[""engineering""]}",ok,,245.85,476059cd591057b9,1.3.FvCKEbAs.JjSX-_Uk8=qCtUz2jBtIDzXCYOECH6nF)'::audit_log).*;
INSERT INTO audit_log SELECT (E'(11,"2026-12-21 04:56:49.826+00",test-node,admin,create,server/notes,,,,127.0.0.1,"{""description"":""Text that SQL must carry: '' \\\\"" \\\\\\\\ $$ é 日本"",""command"":[""notes-server""],""env"":{""TOKEN"":{""secretRef"":{""name"":""notes"",""key"":""token""}}},""policy"":{""ask"":[""post""]},""pinned"":true}",ok,,246.88,476059cd591057b9,1.3.FvCKEbAs.JjSX-_Uka=MMUzb42rRyMebQ43rKxkQS)'::audit_log).*;
INSERT INTO audit_seals SELECT ('(1,"2026-12-21 04:56:46.767+00",1,1,"",nL3C4dDwT6WYTcV4gIU6xe4jyE-r19qaKUullrCn-yI,"",bCw_XgeV0qIz8qvK6LR4SR,)'::audit_seals).*;
INSERT INTO audit_seals SELECT ('(10,"2026-12-21 04:56:57.721+00",34,33-34,"",0Vm5UKMxeW8Cw8yiCOfJ6HyilthKcaRKVUcOHrEy2ek,JTdHxgvXFBAOHGwBRtrpG1,xiK6gmNhtaBBW6RorbRC-W,)'::audit_seals).*;
INSERT INTO audit_seals SELECT ('(11,"2026-12-21 04:56:57.831+00",35,35,"",MJ18NHRBLP-xrQT-LcOisQ7CVCufxegdF-mqZhrP9yw,xiK6gmNhtaBBW6RorbRC-W,WfLzqPRp-uQCorWjP8-8Ln,)'::audit_seals).*;
INSERT INTO audit_seals SELECT ('(12,"2026-12-21 04:56:58.827+00",36,36,"",-qx1s-4MeOfDxdEKt4uXgKN1IUb7svNHiSB6tZuoZn0,WfLzqPRp-uQCorWjP8-8Ln,DBJruwiP5Vfd1AwknvgJly,)'::audit_seals).*;
INSERT INTO audit_seals SELECT ('(13,"2026-12-21 04:56:59.897+00",37,37,"",_IUUiVrrmXBjFEj4I6ZnrGnekcIBk84kVMSHYYkYbVc,DBJruwiP5Vfd1AwknvgJly,PZGn2GagI7jl4KFeQ2ziEo,)'::audit_seals).*;
INSERT INTO audit_seals SELECT ('(2,"2026-12-21 04:56:47.761+00",2,2,"",hvsxuKBetyMmtopzyts6q0h7LBpPZp70qaJgFkL9qH4,bCw_XgeV0qIz8qvK6LR4SR,FmXav-r83ukOhhLJ5Hi9CM,)'::audit_seals).*;
INSERT INTO audit_seals SELECT ('(3,"2026-12-21 04:56:49.767+00",3,3,"",fRy_vDB7s2AoMJuw3B3YoMSd0PiWamEk5crIN3hVSXg,FmXav-r83ukOhhLJ5Hi9CM,FvCKEbAsjARGfpZBI-Wh1M,)'::audit_seals).*;
INSERT INTO audit_seals SELECT ('(4,"2026-12-21 04:56:50.839+00",20,4-20,19-20,L-AUMcJa1FTr9TQw_H_khgtaQdpFUKCWcX3PTP6zGWQ,FvCKEbAsjARGfpZBI-Wh1M,e6T4Pu7mjqPMZUEBrMB67F,)'::audit_seals).*;
INSERT INTO audit_seals SELECT ('(5,"2026-12-21 04:56:51.81+00",22,21-22,"",Qx_WXrkTqQoGHAIhKYyGLgjCe_BS4D-h2EDs5QoOAmo,e6T4Pu7mjqPMZUEBrMB67F,zhorNkxH0MaX1oRBtkcqWk,)'::audit_seals).*;
INSERT INTO audit_seals SELECT ('(6,"2026-12-21 04:56:52.816+00",25,23-25,"",SHyICADQnNfDa6Ly8iNcmI-d9vMSBMxVAmZXIzuAhiU,zhorNkxH0MaX1oRBtkcqWk,zpD_Z8PPS-WeFH-HWXajrN,)'::audit_seals).*;
INSERT INTO audit_seals SELECT ('(7,"2026-12-21 04:56:54.907+00",27,26-27,"",jflqwoGwkVot8XBp47Unk6bC4YabbJjWG0Xn6J_F3Z8,zpD_Z8PPS-WeFH-HWXajrN,pAmhdv3PE6UUrnTTDfYfeL,)'::audit_seals).*;
INSERT INTO audit_seals SELECT ('(8,"2026-12-21 04:56:55.844+00",30,28-30,"",5Zi8EsQn65znivY8d4xAx7oZ3g2A_SyGkOPjJRWGun0,pAmhdv3PE6UUrnTTDfYfeL,xDpLVvF8_Bxt__3O2SZgDU,)'::audit_seals).*;
INSERT INTO audit_seals SELECT ('(9,"2026-12-21 04:56:56.825+00",32,31-32,"",X6CyWvV0SjLwhnqlcoGutQRb9WM8igmnwVbzHkXVc5g,xDpLVvF8_Bxt__3O2SZgDU,JTdHxgvXFBAOHGwBRtrpG1,)'::audit_seals).*;
INSERT INTO mcpctl_migrations SELECT ('(0001_initial.sql,"2026-12-21 04:56:45.202601+00")'::mcpctl_migrations).*;
INSERT INTO mcpctl_migrations SELECT ('(0002_control_plane.sql,"2026-12-21 04:56:45.256735+00")'::mcpctl_migrations).*;
INSERT INTO mcpctl_migrations SELECT ('(0003_audit_chain.sql,"2026-12-21 04:56:45.28656+00")'::mcpctl_migrations).*;
INSERT INTO mcpctl_migrations SELECT ('(0004_oauth.sql,"2026-12-21 04:56:45.308697+00")'::mcpctl_migrations).*;
INSERT INTO mcpctl_migrations SELECT ('(0005_replicas.sql,"2026-12-21 04:56:45.330204+00")'::mcpctl_migrations).*;
INSERT INTO mcpctl_migrations SELECT ('(0006_release_0_2.sql,"2026-12-21 04:56:45.348445+00")'::mcpctl_migrations).*;
INSERT INTO resources SELECT ('(26e37871-4c3a-4e74-88e7-71aa5aa08bcc,User,staff@example.org,{},"{""identityProvider"":""company""}",,1,"2026-12-21 04:56:55.391+00","2026-12-21 04:56:55.391+00")'::resources).*;
INSERT INTO resources SELECT ('(2b7474c9-abe8-40b9-ad72-4e86ea002135,Project,work,{},"{""servers"":[""notes""],""profiles"":[""reader""],""jobs"":true,""prompts"":[""style""],""proxyModel"":""mine""}",,1,"2026-12-21 04:56:49.857+00","2026-12-21 04:56:49.857+00")'::resources).*;
INSERT INTO resources SELECT ('(37b803be-ecda-4a22-a6f7-ce5ca02f3b90,Profile,reader,{},"{""server"":""notes"",""env"":{""TOKEN"":{""secretRef"":{""name"":""notes"",""key"":""other""}}},""tools"":[""credential""]}",,1,"2026-12-21 04:56:49.857+00","2026-12-21 04:56:49.857+00")'::resources).*;
INSERT INTO resources SELECT ('(515313f2-e09f-4cf1-b0a0-bf1a1bfa6a49,Quota,once,{},"{""calls"":1,""per"":""365000d"",""each"":""all"",""tools"":[""notes/counted""]}",,1,"2026-12-21 04:56:49.857+00","2026-12-21 04:56:49.857+00")'::resources).*;
INSERT INTO resources SELECT ('(62046f22-a2db-4376-adca-09babead91ec,IdentityProvider,company,{},"{""issuer"":""http://localhost"",""clientId"":""login"",""clientSecret"":{""secretRef"":{""name"":""client"",""key"":""secret""}},""createUsers"":true}",,1,"2026-12-21 04:56:49.857+00","2026-12-21 04:56:49.857+00")'::resources).*;
INSERT INTO resources SELECT ('(6c4e76b2-5c23-42e0-a8dc-592af8dc6d64,Server,tracker,{},"{""url"":""http://127.0.0.3/mcp"",""oauth"":{}}",,1,"2026-12-21 04:56:49.857+00","2026-12-21 04:56:49.857+00")'::resources).*;
INSERT INTO resources SELECT ('(76827a56-7e5b-477d-a690-c26144fdcacd,Role,writer,{},"{""rules"":[{""tools"":[""notes/*""]}]}",,1,"2026-12-21 04:56:49.857+00","2026-12-21 04:56:49.857+00")'::resources).*;
INSERT INTO resources SELECT ('(81c7f6a1-8e2d-4dd9-b376-e4d9016f874a,Group,staff,{},"{""users"":[""reviewer""],""oidcGroups"":[""engineering""]}",,1,"2026-12-21 04:56:49.857+00","2026-12-21 04:56:49.857+00")'::resources).*;
INSERT INTO resources SELECT ('(8bd8147d-1735-47e3-9e63-9607f22bf157,User,admin,{},"{""role"":""admin""}",,1,"2026-12-21 04:56:46.3+00","2026-12-21 04:56:46.3+00")'::resources).*;
INSERT INTO resources SELECT ('(9189a68d-7e5c-4a2a-9505-28d7433c6df0,Prompt,style,{},"{""content"":""Write short notes.""}",,1,"2026-12-21 04:56:49.857+00","2026-12-21 04:56:49.857+00")'::resources).*;
INSERT INTO resources SELECT ('(bc2f5771-f69c-4b16-aebb-836533303a1f,User,reviewer,{},{},,1,"2026-12-21 04:56:49.857+00","2026-12-21 04:56:49.857+00")'::resources).*;
INSERT INTO resources SELECT ('(c1960dd3-f6d5-421d-a6ce-ab604587b86e,RoleBinding,staff,{},"{""role"":""writer"",""groups"":[""staff""]}",,1,"2026-12-21 04:56:49.857+00","2026-12-21 04:56:49.857+00")'::resources).*;
INSERT INTO resources SELECT (E'(2e0c1c65-2dc7-4e8f-ab67-3d1d0968c641,Secret,notes,{},{},"\\\\x01f9aee348757b9188c7e249964fa9a8696425dc5ee4b7baad2e9283920b975a71b7f6d689fe749cc2ef2a9b46f93f447601b934b9802d2082e2ffa21240a581b8b68d770c840ac99ca66a3e77441a58dabc4ddf7bbf03f8db8a682563172ad880d3ac",1,"2026-12-21 04:56:49.857+00","2026-12-21 04:56:49.857+00")'::resources).*;
INSERT INTO resources SELECT (E'(4d79430c-0f5f-4279-a6c3-45f029ac1b83,Secret,client,{},{},"\\\\x01058b119d0feb60ec2ed89ac25c1e4a5f62833ae905613f240c0205fee8e1e395cf50d43310a040bc076a0dc6adca46cf8e2e14da6ad6b29edbb4b30e5068bc27a38f370dd84986c6",1,"2026-12-21 04:56:49.857+00","2026-12-21 04:56:49.857+00")'::resources).*;
INSERT INTO resources SELECT (E'(e979309d-7174-4d4a-a0a6-f71e66d2ae9d,Server,notes,{},"{""description"":""Text that SQL must carry: '' \\\\"" \\\\\\\\ $$ é 日本"",""command"":[""notes-server""],""env"":{""TOKEN"":{""secretRef"":{""name"":""notes"",""key"":""token""}}},""policy"":{""ask"":[""post""]},""pinned"":true}",,1,"2026-12-21 04:56:49.857+00","2026-12-21 04:56:49.857+00")'::resources).*;
INSERT INTO settings SELECT ('(generation,17)'::settings).*;
INSERT INTO settings SELECT ('(installation,test-node)'::settings).*;
INSERT INTO settings SELECT ('(master-key-check,b0ced015718b1979245c68b78f810fa784204db7c05d5d9d12be3b80f411b3bc)'::settings).*;
INSERT INTO settings SELECT ('(sealed:audit-key,AfoYg303kNdChJ7xMy0REYnL0fc/jV4Z6Ldq27F7sQrkPLqC3CEzhXPs39sWqXswzWXTE4mncEkcWB0JigIOsXUnSewg2MYP+xuAsKJ8BQTAZ+wp9BfLkZSr045tWQgExfwLCGa/6oZOcUX4UKbk3ubUMw==)'::settings).*;
INSERT INTO catalogues SELECT ('(37b803be-ecda-4a22-a6f7-ce5ca02f3b90,e91ed7837fcf88d1415736d5554733b947ab9d6dee644c360228a36bfcb55d1c,"{""protocolVersion"":""2025-11-25"",""capabilities"":{""tools"":{}},""serverInfo"":{""name"":""notes"",""version"":""1""},""tools"":[{""name"":""credential"",""inputSchema"":{""type"":""object""}},{""name"":""long"",""inputSchema"":{""type"":""object""}},{""name"":""post"",""inputSchema"":{""type"":""object""}},{""name"":""counted"",""inputSchema"":{""type"":""object""}}],""prompts"":[],""resources"":[],""resourceTemplates"":[]}","2026-12-21 04:56:50.868+00")'::catalogues).*;
INSERT INTO catalogues SELECT ('(6c4e76b2-5c23-42e0-a8dc-592af8dc6d64,bb772732e28598d53f0d2d09651d67d3e6cee6612de7f4fdf08abfdd32bd1927,"{""protocolVersion"":""2026-07-28"",""capabilities"":{""tools"":{""listChanged"":true},""resources"":{""listChanged"":true}},""serverInfo"":{""name"":""protected"",""version"":""1""},""tools"":[{""name"":""whoami"",""inputSchema"":{""type"":""object"",""properties"":{}}},{""name"":""leak"",""inputSchema"":{""type"":""object"",""properties"":{}}}],""prompts"":[],""resources"":[{""uri"":""diary://account"",""name"":""diary""}],""resourceTemplates"":[]}","2026-12-21 04:56:54.997+00")'::catalogues).*;
INSERT INTO catalogues SELECT ('(e979309d-7174-4d4a-a0a6-f71e66d2ae9d,0bd42655553c0e855b4e452decbf9ba3d7ca937868a582a51600e47561d74597,"{""protocolVersion"":""2025-11-25"",""capabilities"":{""tools"":{}},""serverInfo"":{""name"":""notes"",""version"":""1""},""tools"":[{""name"":""credential"",""inputSchema"":{""type"":""object""}},{""name"":""long"",""inputSchema"":{""type"":""object""}},{""name"":""post"",""inputSchema"":{""type"":""object""}},{""name"":""counted"",""inputSchema"":{""type"":""object""}}],""prompts"":[],""resources"":[],""resourceTemplates"":[]}","2026-12-21 04:56:50.929+00")'::catalogues).*;
INSERT INTO jobs SELECT ('(j-60dcb9bdfb14,test-node,succeeded,8bd8147d-1735-47e3-9e63-9607f22bf157,,notes,credential,,"{""content"":[{""type"":""text"",""text"":""afbb9b6c7c26d7b5ce487d7eed36223352f315eadc14e39bdd30fe08fb7c8555""}]}",,"2026-12-21 04:56:51.389+00","2026-12-21 04:56:51.389+00","2026-12-21 04:56:51.413+00","3026-04-24 04:56:51.389+00")'::jobs).*;
INSERT INTO oauth_grants SELECT (E'(d64e73b8-b757-4390-8128-63f1facce5f4,6c4e76b2-5c23-42e0-a8dc-592af8dc6d64,8bd8147d-1735-47e3-9e63-9607f22bf157,connected,5899e831528646666954753f36015a01e74b2ce068b26be0f084168bef0d787f,"\\\\x01ea8c8bb0007de2c1ba25891d84727a44858bdd3d42f0ced05667afa691cb3666d7aab53d84a89dc780f5370767d0ce45e779f673d9a805fca9b028b54b6c72ca9c8ce85808e0094546dfa53ad9af6d46a3665524b4980efbfc538f7bd5a55ed7a26c24ae199b99c8af29c248dfc58dd2bbba53ea414a36000a70ce188cb6634d29030256cf0e28aec22e9b657f221c3a79ab43d7d7a0c2f0c3aedbdcf0e21d012dca6558b8d4fd74dcb565b5598c03d8f1c7eca92814086dbcf4e04baa65c6c7dbab4ab2489171f795326aee0e2c7e2a2d3e304db3cfc423b471d3be421fa23d7f5a0dc7933f063f1ebb9dca0af10280418397fbb92cb98643652dff8dcc165e0880855cb43020224d8cc8fcca60088dd39e6bac73248487e224556f486549685ef728918d34cd97400ad735c2f231466954fae3412b2241e8ef4543548d93f2e45c567deaa0e068558ad2fe3734b907199f3a829ba9b4c2ea7dae7b7e7a600fca92e44c4cc7f3c2a2f99d7155994fa6124e0271c8909ddaf5238cc15e4fcd8497ba1fae590f1a83870bba65b1f32b75b377e45e5ee43e0278b6db43027cf5fd15ffce4eeb1643a44c538b7ea72f8ebd0ab5e7d95ec1f4b866169a27e69991bdcbfd2e9cfac6a7e4653a21ed8753b42077814910e30090f7b6fdce720c455358632c3601e8f0ffadec0d52498caa389635a39792d8afa9213e834020792516d1268ad51dc9362c380853aa8d0fcfe67eebb8d1c46497c3d6cf1b0e3aed2727118beaca8857a863dc82071a275cb1079f8fc3e5674fa0a129016dbbd5c1441f5bcc9aa30179fe3d2a87c748fbf41d7d8ded5f5c71edd8412b0b6f6e51611da7f76a33b18691649660ab9d1085f3a2d5ee96ba98c02c03514c62b6064ac739a8ea3a92f719ea0ecbdc201bd73153ad33d44ec4da5d77454503a6ca1514896c52fd6d1a540110dd1435026a17003c23a4263b61c257cfa692d110d204313b9a846887548c345be89a5c04c525b2dca297205ef3b356578f62e53cbede01348a523fc0ee5615dd5f1bbdf32b4b3478f2333bb9d35b75c8f8a94fbe6c99358c3b63710229c03d60754c771b785d3847c8b5b3ff36e47db3140b5cb162c52fb20f4c7ee64f8f77eabcacaf22db3fbc0aa62e2ae67e4ced421ad9905863d1a0983f9c1afcdd0d6f4c0e410b9650ebfd7557032bcc5f68b2c6e9b5019745d3c9c2a8e231faaa02692916e5973cf8bf090704eec104c2bb54bc46c517e18a3579e15a890a01b1cb3146c3ff386aaf858ed780ba4b406cbaa39b15d1f0f8bda0f48c52e8dda91d3415784feefea16e34acdd2444339f23cddb159e58165f3577fd5f95fadce88c4f2596c494c161d30a2aa8d19a213034c42473b9c55b3c08732ccd9abc431ba2fb04b689cdc778d181eab1af7af39b660c12e78f69fa05fe6e9680026e7f7d2e46e257d433e4606de4f6d8f09c0411b5f92624ac7b95136c7b457834c50d806b8051ab790da344a7f5ec9c709dc6772c87c3a3994459684f2001ce9125a3d2a7452979b12401b29109298806e9b8c99d076ab41ef6b0baa85f598d40928567fbc6aa79ae4c8e64ea951222e3136fd779ec851b6d343ec15593bc23c4dd9ca1d7fb290275d22b60317b27b0554161f5d1f872cc4f3e95a2ed415ee8e42b641363fe2ee0abcc6b20c1c63a7e7c2f7903367c73eb55420d72ea88dfa7ae3a19db8751a08fdea6f39def567b54c308655bf0545e106e459fb6a5df9d943c073920b176f0d20819705ab58af852608fd44082805a70ffbf6f1b9a8343b50e32e2491af82eec6eac50188f2a8b2cf1c96845e97ceca41cb5438da93d9d21800c3aa96b2a39b302123fec52b9c0a994a4051a2d21eb65fbd9ec685eb3b334bd902c616f364a27d60590d16368d5e1b925aaf6a234967185dfa28692df334a62821b17f3a13583ce9fdfbd53f8f7c300cd90fded8144045de6cd811ac2fb667ea1af1da3bd7cf737f838447fb4537c58793ff115b654baa610e71176a13e31d1da269250a2a0a30b217e104fa15e42b86c9a07d7713f67747fbe349fb681e6559e4b7c0745114f7c870d753d238d57e5bcf1d95839a57de0637d078c09140741a51e14ec95d44a71469bbedd9601e0000f7e3b01157c7234bee7cdbae072802f370ee2428bd9ad02c96eb12a29bcb8e5dcc130",admin,"2026-12-21 04:56:54.188+00")'::oauth_grants).*;
INSERT INTO oidc_identities SELECT ('(26e37871-4c3a-4e74-88e7-71aa5aa08bcc,http://localhost,account)'::oidc_identities).*;
INSERT INTO passwords SELECT ('(8bd8147d-1735-47e3-9e63-9607f22bf157,$2b$12$B63YRl3F4I2aMmAA8HnprOoNCpboP1dGjYiGRIm8ATDwWh2GMULZG)'::passwords).*;
INSERT INTO passwords SELECT ('(bc2f5771-f69c-4b16-aebb-836533303a1f,$2b$12$Qcaw0Iv9MAeH/aNNwBMOUuneDfCB1dvA18MTapaaR1q619erttLZG)'::passwords).*;
INSERT INTO pins SELECT ('(37b803be-ecda-4a22-a6f7-ce5ca02f3b90,"[{""name"":""credential"",""inputSchema"":{""type"":""object""}},{""name"":""long"",""inputSchema"":{""type"":""object""}},{""name"":""post"",""inputSchema"":{""type"":""object""}},{""name"":""counted"",""inputSchema"":{""type"":""object""}}]")'::pins).*;
INSERT INTO pins SELECT ('(e979309d-7174-4d4a-a0a6-f71e66d2ae9d,"[{""name"":""credential"",""inputSchema"":{""type"":""object""}},{""name"":""long"",""inputSchema"":{""type"":""object""}},{""name"":""post"",""inputSchema"":{""type"":""object""}},{""name"":""counted"",""inputSchema"":{""type"":""object""}}]")'::pins).*;
INSERT INTO quota_usage SELECT ('(515313f2-e09f-4cf1-b0a0-bf1a1bfa6a49,everybody,"1970-01-01 00:00:00+00",1)'::quota_usage).*;
INSERT INTO tokens SELECT ('(2d0bc39d219ca857ac161b34e84bda5ba914c273b0e4aeec0b3786f395397c52,8bd8147d-1735-47e3-9e63-9607f22bf157,,"2026-12-21 04:56:46.938+00","3026-04-23 04:56:46.938+00",)'::tokens).*;
INSERT INTO tokens SELECT ('(71d34e8734deb12fbc361c6170fc05d003fb3e5ee63db6b5db0259037c5e8a67,bc2f5771-f69c-4b16-aebb-836533303a1f,ci,"2026-12-21 04:56:50.531+00",,"{""rules"":[{""tools"":[""notes/credential""]}]}")'::tokens).*;
INSERT INTO tokens SELECT ('(729ffba7af8a887e6639a9a4b55d482e1f7b0d7d3b20dd7492b13790f2f38e1f,8bd8147d-1735-47e3-9e63-9607f22bf157,,"2026-12-21 04:56:49.482+00","3026-04-23 04:56:49.482+00",)'::tokens).*;
INSERT INTO tokens SELECT ('(7d71fc4af73825e85dd5dff7ddd088b4aacee65d4cf1927f6755b3ccc3034bde,26e37871-4c3a-4e74-88e7-71aa5aa08bcc,,"2026-12-21 04:56:55.425+00","2026-12-21 12:56:55.425+00","{""oidcGroups"":[""engineering""]}")'::tokens).*;
SELECT setval('audit_log_id_seq', 37);
