const PROLOGUE = /^(?:\s|<\?xml[^>]*>|<!--.*?-->)*/s;

/** Whether a file starts as HTML does, as a login page or a check for robots that was sent in its place. */
export function isWebPage(head: Buffer): boolean {
  const start = head.toString('utf8', 0, 4096).replace(PROLOGUE, '');
  return /^<(!doctype\s+html|html|head|body|script|meta)[\s>]/i.test(start);
}
