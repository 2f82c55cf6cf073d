import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** The paths of a key, and of its self-signed certificate for the name localhost alone. */
export function localhostCertificate(folder) {
  const [key, cert] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  const words = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=localhost';
  const more = ['-addext', 'subjectAltName=DNS:localhost', '-keyout', key, '-out', cert];
  execFileSync('openssl', [...words.split(' '), ...more], { stdio: 'pipe' });
  return { key, cert };
}
