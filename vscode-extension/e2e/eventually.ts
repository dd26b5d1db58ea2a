import { setTimeout } from 'node:timers/promises';

/** Generous, because the test may share two cores with a build. */
export const patience = 45_000;

/** Repeats an assertion until it holds; the editor, the server and the plot all answer in their own time. */
export async function eventually<Result>(assertion: () => Promise<Result>): Promise<Result> {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await setTimeout(100);
    }
  }
}
