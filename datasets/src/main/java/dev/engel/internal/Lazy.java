package dev.engel.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is worked out when it is first needed. No thread waits for another, so two may both do the work. */
public final class Lazy<T> {
    private final Supplier<T> work;
    private volatile @Nullable T done;

    public Lazy(Supplier<T> work) {
        this.work = work;
    }

    public T get() {
        T known = done;
        if (known == null) {
            known = work.get();
            done = known;
        }
        return known;
    }
}
