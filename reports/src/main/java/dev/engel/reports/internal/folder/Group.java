package dev.engel.reports.internal.folder;

import org.jspecify.annotations.Nullable;

/**
 * The files of one job.
 *
 * @param name the scenario's name, the export's format or "backtest", and otherwise empty
 */
record Group(Kind kind, String name) {
    /** What a job makes. */
    enum Kind {
        FIT,
        COMPARISON,
        SCENARIO,
        EXPORT,
        DATA,
        USER_FILES
    }

    static final Group FIT = new Group(Kind.FIT, "");
    static final Group COMPARISON = new Group(Kind.COMPARISON, "");

    /** A folder has one report, which would seem to describe the tables of any other such job beside it. */
    boolean rivals(Group other) {
        return !equals(other) && hasReport() && other.hasReport();
    }

    private boolean hasReport() {
        return kind == Kind.FIT || kind == Kind.COMPARISON || kind == Kind.SCENARIO;
    }

    // Written out because linking a record's own costs a short command several hundredths of a second.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Group group && kind == group.kind && name.equals(group.name);
    }

    @Override
    public int hashCode() {
        return 31 * kind.hashCode() + name.hashCode();
    }
}
