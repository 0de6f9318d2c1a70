// What the Node peers have in common: the variables that Carrier reads too, the pool, tokens and paging.
import { createVerifier } from "fast-jwt";
import pg from "pg";

export function variable(name: string): string {
  const value = process.env[name];
  if (value === undefined) throw new Error(`${name} is not set`);
  return value;
}

export const address = { host: "127.0.0.1", port: Number(variable("PORT")) };

pg.types.setTypeParser(pg.types.builtins.INT8, Number);

export function openPool(): pg.Pool {
  // Idle connections are kept, as in the JVMs' pools, so that no round begins by connecting.
  const pool = new pg.Pool({
    connectionString: variable("DATABASE_URL"),
    max: Number(variable("DATABASE_POOL_SIZE")),
    idleTimeoutMillis: 0,
  });
  pool.on("error", console.error);
  pool.on("connect", (client) => client.on("error", console.error));
  return pool;
}

export async function transaction<T>(pool: pg.Pool, work: (client: pg.PoolClient) => Promise<T>): Promise<T> {
  const client = await pool.connect();
  try {
    await client.query("begin");
    const result = await work(client);
    await client.query("commit");
    return result;
  } catch (error) {
    await client.query("rollback");
    throw error;
  } finally {
    client.release();
  }
}

export class Refusal extends Error {
  constructor(
    readonly statusCode: 400 | 401 | 403 | 404 | 422,
    message: string,
  ) {
    super(message);
  }
}

export function found<T>(row: T | undefined): T {
  if (row === undefined) throw new Refusal(404, "There is no such row");
  return row;
}

export interface Caller {
  sub: string;
  tenant_id: string;
  roles: string[];
}

const verify = createVerifier({
  key: variable("JWT_SECRET"),
  algorithms: ["HS256"],
  allowedIss: "bench",
  allowedAud: "bench",
  requiredClaims: ["iss", "aud", "sub", "exp", "tenant_id", "roles"],
});

export function authenticate(header: string | undefined, role?: string): Caller {
  if (!header?.startsWith("Bearer ")) throw new Refusal(401, "A token is required");
  let caller: Caller;
  try {
    caller = verify(header.slice("Bearer ".length));
  } catch {
    throw new Refusal(401, "The token is not valid");
  }
  if (role !== undefined && !caller.roles.includes(role)) throw new Refusal(403, `The role ${role} is required`);
  return caller;
}

export function pageOf<T extends { id: string; price: number }>(items: T[], page: number, size: number, total: number) {
  const last = page * size < total ? items.at(-1) : undefined;
  const cursor = last ? Buffer.from(`${last.price} ${last.id}`).toString("base64url") : null;
  return { items, page_info: { page, per_page: size, total, has_more: cursor !== null, next_cursor: cursor } };
}
