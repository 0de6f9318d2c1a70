package carrier.crashes;

import carrier.cli.Replica;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Deals faults to a service under load. A replica starts again, a release rolls out or Redis is frozen while the next
 * faults strike. The seed fixes the order of the faults and the transfers, but not what a fault interrupts.
 */
final class Drill implements AutoCloseable {
    private static final int CLIENTS_PER_TENANT = 2;

    /** So many transfers are acknowledged between two faults, which shows that the service has recovered by itself. */
    private static final int RECOVERY = 10;

    private static final Duration PATIENCE = Duration.ofMinutes(3);

    /** A fault, and the transfers that were in flight where and when it struck. */
    record Strike(Fault fault, List<Balancer.Flight> met) {}

    final Site site;
    final Bank bank;
    final Balancer balancer;
    final Ledger ledger = new Ledger();
    final List<Listener> listeners = new ArrayList<>();
    final Queue<Strike> strikes = new ConcurrentLinkedQueue<>();

    private final long seed;
    private final Random random;
    private final List<Teller> tellers = new ArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();

    /** The start or the rollout that is under way. */
    private Future<?> orchestration = CompletableFuture.completedFuture(null);

    /** The freezes, which follow each other beside the other faults. */
    private CompletableFuture<Void> freezes = CompletableFuture.completedFuture(null);

    Drill(Path scratch, long seed) throws IOException, SQLException {
        this.seed = seed;
        random = new Random(seed);
        bank = new Bank(scratch);
        site = new Site(scratch);
        balancer = new Balancer(site.replicas);
    }

    /** Returns when all the faults are over and the work has ended, or has had its time. */
    void run(int faults, Consumer<String> progress) throws Exception {
        site.start(bank.release());
        List<Future<?>> clients = startClients();
        int dealt = 0;
        for (Fault fault : Fault.plan(faults, random)) {
            deal(fault);
            progress.accept(++dealt + ". " + fault.title);
        }
        freezes.get();
        awaitReplicas();
        tellers.forEach(Teller::finish);
        for (Future<?> client : clients) {
            client.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        }
        // What has not happened by then is the audit's to report.
        comesTrue(() -> "t".equals(site.ask("""
                select not exists (select from carrier.jobs where state in ('waiting', 'running'))
                  and (select count(*) from transfers) <=\s""" + ledger.heard.size())));
    }

    List<String> damage(Connection database) throws SQLException {
        return Audit.damage(database, ledger, bank.upgrades());
    }

    private List<Future<?>> startClients() {
        List<Future<?>> clients = new ArrayList<>();
        for (String tenant : Bank.TENANTS) {
            Listener listener = new Listener(tenant, balancer, ledger);
            listeners.add(listener);
            threads.execute(listener::listen);
            Teller teller = new Teller(tenant, balancer, ledger, seed);
            tellers.add(teller);
            for (int i = 0; i < CLIENTS_PER_TENANT; i++) {
                clients.add(threads.submit(teller::work));
            }
        }
        return clients;
    }

    private void deal(Fault fault) throws IOException, SQLException, InterruptedException, ExecutionException {
        switch (fault) {
            case FAST_RESTART -> restartPostgres(fault, "INT");
            case IMMEDIATE_RESTART -> restartPostgres(fault, "QUIT");
            case FREEZE -> {
                int millis = random.nextInt(250, 750);
                freezes = freezes.thenRunAsync(() -> freezeRedis(millis), threads);
            }
            case KILL -> kill();
            case ROLLOUT, KILLED_ROLLOUT -> rollOut(fault);
        }
    }

    private void restartPostgres(Fault fault, String signal) throws IOException, InterruptedException {
        awaitRecovery();
        long pid = site.postmaster();
        ProcessHandle postmaster = ProcessHandle.of(pid).orElseThrow();
        // The shell is ready before the moment is chosen, since it may take longer to start than a transfer does.
        Process shell = new ProcessBuilder("/bin/sh", "-c", "read go; kill -" + signal + " " + pid).start();
        aim(fault, site.replicas);
        shell.getOutputStream().close();
        shell.waitFor();
        await("PostgreSQL restarts", () -> !postmaster.isAlive() && site.ask("select 1") != null);
    }

    /** For longer than the 200 ms after which a replica gives Redis up. */
    private void freezeRedis(int millis) {
        awaitTransfers();
        aim(Fault.FREEZE, site.replicas);
        site.redis.freeze();
        Teller.pause(millis);
        site.redis.thaw();
        // A replica probes twice a second.
        Teller.pause(500);
    }

    private void kill() throws IOException, InterruptedException, ExecutionException {
        awaitReplicas();
        Replica victim = site.replicas.get(random.nextInt(2));
        aim(Fault.KILL, List.of(victim));
        victim.kill();
        victim.launch(bank.release());
        orchestration = threads.submit(() -> {
            victim.awaitListening();
            return null;
        });
    }

    private void rollOut(Fault fault) throws IOException, SQLException, InterruptedException, ExecutionException {
        bank.upgrade();
        awaitReplicas();
        Path release = bank.release();
        Replica first = site.replicas.get(0);
        Replica second = site.replicas.get(1);
        aim(fault, List.of(first));
        stop(first);
        if (fault == Fault.KILLED_ROLLOUT) {
            killInsideMigration(first, release);
        }
        first.launch(release);
        orchestration = threads.submit(() -> {
            first.awaitListening();
            stop(second);
            second.launch(release);
            second.awaitListening();
            return null;
        });
    }

    private void killInsideMigration(Replica replica, Path release) throws IOException, SQLException {
        try (Connection gate = site.database.connect();
                Statement statement = gate.createStatement()) {
            statement.execute(Bank.HOLD_MIGRATIONS);
            replica.launch(release);
            rest(true);
            statement.execute(Bank.AWAIT_HELD_MIGRATION);
            replica.kill();
        }
    }

    private void stop(Replica replica) throws InterruptedException {
        int code = replica.stop();
        if (code != 0) {
            ledger.report("A replica that was told to stop ended with " + code);
        }
    }

    /** Returns at a moment when one of these replicas has a transfer in flight. */
    private void aim(Fault fault, List<Replica> replicas) {
        List<Balancer.Flight> met = new ArrayList<>();
        await("a transfer is in flight", () -> met.addAll(balancer.transfersIn(replicas)));
        strikes.add(new Strike(fault, met));
    }

    /** Waits until no start is under way, and both replicas are at work. */
    private void awaitReplicas() throws InterruptedException, ExecutionException {
        rest(true);
        orchestration.get();
        awaitRecovery();
    }

    private void rest(boolean rests) {
        tellers.forEach(teller -> teller.rest(rests));
    }

    private void awaitRecovery() {
        rest(false);
        awaitTransfers();
    }

    private void awaitTransfers() {
        int wanted = ledger.acknowledged.size() + RECOVERY;
        await("transfers are acknowledged again", () -> ledger.acknowledged.size() >= wanted);
    }

    private void await(String what, BooleanSupplier condition) {
        if (!comesTrue(condition)) {
            throw new AssertionError("After %d faults the drill waited in vain until %s. %s"
                    .formatted(
                            strikes.size(),
                            what,
                            ledger.damage().stream().limit(10).toList()));
        }
    }

    private static boolean comesTrue(BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            Teller.pause(50);
        }
        return true;
    }

    @Override
    public void close() {
        tellers.forEach(Teller::abandon);
        listeners.forEach(Listener::finish);
        threads.shutdownNow();
        site.close();
    }
}
