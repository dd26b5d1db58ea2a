import { execFile } from 'node:child_process';
import { homedir } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import { promisify } from 'node:util';

export const javaHomeSetting = 'hilger.java.home';

const oldestSupportedVersion = 17;
const supportedJava = `Java ${oldestSupportedVersion} or newer`;
const executableName = process.platform === 'win32' ? 'java.exe' : 'java';

/** On Linux, Java decodes file names by the locale, and must do so as UTF-8. */
export const javaEnvironment = process.platform === 'linux' ? { ...process.env, LC_ALL: 'C.UTF-8' } : process.env;

/** Its message is one sentence that tells the user what to do. */
export class JavaNotFound extends Error {}

/** The Java of the setting if that is set, else the first that is new enough: the package's own, JAVA_HOME's, PATH's. */
export async function findJava(configuredHome: string, environment: NodeJS.ProcessEnv, ownHome = ''): Promise<string> {
  const home = configuredHome.trim().replace(/^~(?=[/\\])/, () => homedir());
  const folders = home
    ? [join(home, 'bin')]
    : [join(ownHome, 'bin'), join(environment.JAVA_HOME ?? '', 'bin'), ...(environment.PATH ?? '').split(delimiter)];

  let tooOld: number | undefined;
  // A relative folder could resolve into a workspace, which must never choose the program that runs.
  for (const folder of folders.filter((candidate) => isAbsolute(candidate))) {
    const java = join(folder, executableName);
    const version = await majorVersionOf(java);
    if (version !== undefined && version >= oldestSupportedVersion) {
      return java;
    }
    tooOld ??= version;
  }

  const found = tooOld === undefined ? 'no Java' : `only Java ${tooOld}`;
  throw new JavaNotFound(
    home
      ? `Hilger found ${found} in ${home}, so set ${javaHomeSetting} to the folder of ${supportedJava}, or clear it.`
      : `Hilger found ${found}, so install ${supportedJava} and restart VS Code, or set ${javaHomeSetting} to its folder.`,
  );
}

async function majorVersionOf(java: string): Promise<number | undefined> {
  try {
    const { stderr } = await promisify(execFile)(java, ['-version'], {
      timeout: 30_000,
      windowsHide: true,
      env: javaEnvironment,
    });
    // Up to Java 8, versions were numbered 1.x.
    const major = /^\S+ version "(?:1\.)?(\d+)/m.exec(stderr)?.[1];
    return major === undefined ? undefined : Number(major);
  } catch {
    // Not there, or a placeholder such as the one that macOS ships.
    return undefined;
  }
}
