import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, relative } from 'node:path';
import { after, test } from 'node:test';
import { findJava, JavaNotFound } from '../src/server/java';

const scratch = mkdtempSync(join(tmpdir(), 'hilger java '));
after(() => {
  rmSync(scratch, { recursive: true });
});

function fakeJava(folder: string, banner: string, status = 0) {
  const home = join(scratch, folder);
  const bin = join(home, 'bin');
  const java = join(bin, 'java');
  mkdirSync(bin, { recursive: true });
  writeFileSync(java, `#!/bin/sh\necho '${banner}' >&2\nexit ${status}\n`, { mode: 0o755 });
  return { home, bin, java };
}

const java8 = fakeJava('8', 'java version "1.8.0_402"');
const java17 = fakeJava('17', 'openjdk version "17.0.15" 2025-04-15');
const java21 = fakeJava('21', 'Picked up JAVA_TOOL_OPTIONS: -Dx=version "3"\nopenjdk version "21" 2023-09-19');
const java25 = fakeJava('25', 'openjdk version "25-ea"');
const placeholder = fakeJava('placeholder', 'Unable to locate a Java Runtime.', 1);

function refusal(pattern: RegExp) {
  return (error: unknown) => error instanceof JavaNotFound && pattern.test(error.message);
}

test('the setting comes first, then JAVA_HOME, then PATH', async () => {
  assert.equal(await findJava(java17.home, { JAVA_HOME: java21.home, PATH: java25.bin }), java17.java);
  assert.equal(await findJava('', { JAVA_HOME: java21.home, PATH: java25.bin }), java21.java);
  assert.equal(await findJava('', { PATH: java25.bin }), java25.java);
});

test("the package's own Java comes before the machine's, but after the setting", async () => {
  assert.equal(await findJava('', { JAVA_HOME: java21.home }, java17.home), java17.java);
  assert.equal(await findJava(java21.home, {}, java17.home), java21.java);
});

test('an old or broken Java in the environment gives way to a later good one', async () => {
  const PATH = [scratch, placeholder.bin, java17.bin].join(delimiter);
  assert.equal(await findJava('', { JAVA_HOME: java8.home, PATH }), java17.java);
});

test('a wrong setting is reported, not passed over', async () => {
  await assert.rejects(findJava(scratch, { PATH: java17.bin }), refusal(/no Java in .*set hilger\.java\.home/));
  await assert.rejects(findJava(java8.home, { PATH: java17.bin }), refusal(/only Java 8 in /));
});

test('a missing or old Java is met with what to install', async () => {
  await assert.rejects(findJava('', {}), refusal(/no Java, so install Java 17 or newer/));
  await assert.rejects(findJava('', { PATH: java8.bin }), refusal(/only Java 8, so install Java 17 or newer/));
});

test('a relative folder is never searched', async () => {
  await assert.rejects(findJava('', { PATH: relative('.', java17.bin) }), JavaNotFound);
});
