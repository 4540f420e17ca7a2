import { expect, test } from 'vitest';
import { digestOf, passageAt } from './passages';

const passageOf = (text: string, field = 'text') => digestOf(passageAt(text, text.indexOf('[REDACTED]'), field));

test.for([
  ['PORT=1\nAPI_TOKEN=[REDACTED]\nDEBUG=1', '  api_token: "[REDACTED]"'],
  ['{"content":"PORT=1\\nAPI_TOKEN=[REDACTED]\\n"}', 'API_TOKEN=[REDACTED]'],
  ['  12\tmachine example.org login ann password [REDACTED]', 'machine example.org login ann password [REDACTED]\n'],
  ['Authorization: Bearer [REDACTED]', '{"Authorization": "Bearer [REDACTED]"}'],
  ['postgres://app:[REDACTED]@db/shop', 'URL=postgres://app:[REDACTED]@other/shop'],
  ['# the key\n[REDACTED]\n', '# the key\r\n[REDACTED]\r\n# more'],
  ['[REDACTED]\n', '[REDACTED]'],
])('a passage is known again as an agent rewrites it: %j', ([read, written]) => {
  expect(passageOf(written!, 'content')).toBe(passageOf(read!));
  for (const own of ['OTHER=[REDACTED]', 'Dear [REDACTED],', '[REDACTED] wrote in'])
    expect(passageOf(own)).not.toBe(passageOf(read!));
});

test('a field of structured content is the same passage as its JSON', () => {
  expect(passageOf('[REDACTED]', 'apiToken')).toBe(passageOf('{"apiToken": "[REDACTED]"}'));
});
