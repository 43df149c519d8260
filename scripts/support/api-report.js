import { join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { entryPoints, ROOT, readJson } from "./packages.js";

/** Writes one report an entry point of a clean build into `folder`. API Extractor has its own TypeScript. */
export function writeApiReports(packages, folder) {
  const entries = packages.flatMap((each) =>
    entryPoints(each).map(({ name, types }) => ({ name, path: each.path, file: join(each.path, types) })),
  );
  const files = entries.map(({ file }) => file);
  const { compilerOptions } = readJson(join(ROOT, "tsconfig.base.json"));
  let compilerState;
  for (const { name, path, file } of entries) {
    const config = ExtractorConfig.prepare({
      packageJsonFullPath: join(path, "package.json"),
      configObject: {
        projectFolder: path,
        mainEntryPointFilePath: file,
        newlineKind: "lf",
        compiler: { overrideTsconfig: { compilerOptions, files } },
        apiReport: {
          enabled: true,
          reportFileName: name.replace("/", "-"),
          reportFolder: folder,
          reportTempFolder: join(path, "temp"),
          // A type that a signature names is part of the promise, whether it is exported or not.
          includeForgottenExports: true,
        },
      },
    });
    compilerState ??= CompilerState.create(config, { additionalEntryPoints: files });
    const messageCallback = (message) => {
      message.handled = message.logLevel !== "error";
    };
    if (!Extractor.invoke(config, { localBuild: true, compilerState, messageCallback }).succeeded)
      throw new Error(`API Extractor could not read ${name}.`);
  }
}
