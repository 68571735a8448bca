import { defineConfig } from "vitest/config";

const project = (name: string) => ({
  test: {
    name,
    maxConcurrency: 2,
    include: [`test/${name}/**/*.test.ts`],
    testTimeout: 60_000,
    setupFiles: ["test/seeded.ts"],
  },
});

export default defineConfig({
  test: { maxWorkers: 2, projects: [project("unit"), project("live"), project("corpus"), project("package")] },
});
