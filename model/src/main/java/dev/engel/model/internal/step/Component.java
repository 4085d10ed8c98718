package dev.engel.model.internal.step;

/** A part of a model that one table of its file describes: the budget tree, a block of equations, durables or households. */
public interface Component {
    /** Writes the part's equations for the draft's data, and adds what is wrong with them to its faults. */
    void write(SystemDraft draft);
}
