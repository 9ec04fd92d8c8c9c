package org.myostream.cli.faults;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * One blow, as the seed decides it.
 *
 * @param delay how long records flow before it
 * @param settled whether the job may first complete a checkpoint; if not, the blow can hit it while it recovers
 * @param choice picks the victim or the next parallelism
 */
record Fault(int number, Kind kind, Duration delay, boolean settled, int choice) {
    enum Kind {
        KILL_UP_BEFORE_ITS_FIRST_CHECKPOINT(1),
        KILL_UP(1),
        STORE_UNWRITABLE(8),
        RESUME_ON_ROCKSDB(1),
        KILL_TASK_MANAGER(6),
        KILL_BROKER(5),
        RESUME_ON_HEAP(1),
        KILL_JOB_MANAGER(2);

        /** Its cards in the deck. Faults that are commoner in service, and quicker to test, have more. */
        private final int cards;

        Kind(int cards) {
            this.cards = cards;
        }

        boolean hitsUp() {
            return this == KILL_UP || this == KILL_UP_BEFORE_ITS_FIRST_CHECKPOINT;
        }
    }

    /** Every kind once, in the order above, which starts on an empty folder. The rest come from shuffled decks. */
    static List<Fault> plan(long seed, int count) {
        Random random = new Random(seed);
        List<Kind> kinds = new ArrayList<>(List.of(Kind.values()));
        while (kinds.size() < count) {
            List<Kind> deck = new ArrayList<>();
            for (Kind kind : Kind.values()) {
                deck.addAll(Collections.nCopies(kind.cards, kind));
            }
            Collections.shuffle(deck, random);
            kinds.addAll(deck);
        }
        List<Fault> faults = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Duration delay = Duration.ofMillis(300 + random.nextInt(2200));
            boolean settled = i < Kind.values().length || random.nextInt(4) > 0;
            faults.add(new Fault(i + 1, kinds.get(i), delay, settled, random.nextInt(1 << 16)));
        }
        return faults;
    }
}
