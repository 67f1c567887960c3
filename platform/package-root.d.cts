/** The folder that holds package.json. Only in Node. */
export const packageRoot: string;
