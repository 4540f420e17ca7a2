/** Begins the end of a failure's message, in which mcpd quotes what the server printed. */
export const LAST_OUTPUT = '. Its last output: ';

export const withoutOutput = (message: string): string => message.split(LAST_OUTPUT, 1)[0]!;
