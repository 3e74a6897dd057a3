/** The question in the page's address. */

export function addressOf(question: string): string {
  return `?${new URLSearchParams({ q: question }).toString()}`;
}

export function questionAt(address: string): string | null {
  return new URL(address).searchParams.get("q");
}
