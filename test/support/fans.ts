// The small project that the tests of the command line share.

export const FAN_MODEL = `package Fans
type Fan { rpm Integer }
checks Fan {
  rpm > 0, "the fan stands still", "Give it a speed.", rpm
  rpm < 3000, warning "the fan is loud", rpm
}
`;

/** The value stands at 2:COLUMN, where COLUMN is 14 more than the length of the name. */
export function fan(name: string, rpm: number): string {
  return `package Fans\nFan ${name} { rpm = ${rpm} }\n`;
}
