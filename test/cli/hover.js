import ts from 'typescript';

/** Asks TypeScript's language service, as an editor does, about the name before `‸` in a line that follows `prelude`. */
export function hoverOn(project, prelude) {
  const file = project.path('editor.mts');
  let text = '';
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCurrentDirectory: () => project.dir,
    getCompilationSettings: () => ({ module: ts.ModuleKind.NodeNext, noLib: true, types: [] }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => (name === file ? text : ''),
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(name === file ? text : (ts.sys.readFile(name) ?? '')),
  });
  return (line) => {
    text = `${prelude}\n${line.replace('‸', '')}`;
    const { documentation, tags = [] } = service.getQuickInfoAtPosition(
      file,
      prelude.length + line.indexOf('‸'),
    );
    return {
      text: ts.displayPartsToString(documentation),
      tags: tags.map((tag) => `${tag.name} ${ts.displayPartsToString(tag.text)}`),
    };
  };
}
