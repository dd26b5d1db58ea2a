import assert from 'node:assert/strict';
import { test } from 'node:test';
import { withoutLinks } from '../src/userText';

test('a notification keeps its text but loses its links', () => {
  const message = 'No [a](command:one) in [0, 1], nor [[b]](https://example.org)';
  assert.doesNotMatch(withoutLinks(message), /\]\(/);
  assert.equal(withoutLinks(message).replaceAll('\u200b', ''), message);
});
