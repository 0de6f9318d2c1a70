// The queue on Graphile Worker with its default settings, and the route that fills it.
import Fastify from "fastify";
import { run } from "graphile-worker";
import { address, authenticate, openPool, transaction, variable } from "./shared.js";

declare global {
  namespace GraphileWorker {
    interface Tasks {
      write_receipt: { number: number };
    }
  }
}

// Carrier logs no job that succeeds either.
process.env.NO_LOG_SUCCESS = "1";

const pool = openPool();

await run({
  pgPool: pool,
  concurrency: Number(variable("JOB_WORKERS")),
  noHandleSignals: true,
  taskList: {
    write_receipt: async (payload) => {
      await pool.query({
        name: "receipt",
        text: "insert into receipts (number) values ($1)",
        values: [payload.number],
      });
    },
  },
});

const app = Fastify();

app.post<{ Body: { first: number; count: number } }>("/receipts", async (request) => {
  const caller = authenticate(request.headers.authorization, "clerk");
  const { first, count } = request.body;
  await transaction(pool, async (client) => {
    await client.query(
      `select count(*) from graphile_worker.add_jobs(array(
        select json_populate_record(null::graphile_worker.job_spec,
          json_build_object('identifier', 'write_receipt', 'payload', json_build_object('number', number)))
        from generate_series($1::int, $2::int) number))`,
      [first, first + count - 1],
    );
    await client.query(
      `insert into carrier.audit_log (action, entity, entity_id, actor_id, tenant, metadata, created_at)
        values ('enqueue', 'Receipt', $1, $2, $3, '{}', now())`,
      [first, caller.sub, caller.tenant_id],
    );
  });
  return count;
});

await app.listen(address);
