package dev.engel.workflow;

/** Whether the stages of a model have Engel's standard priors. The user's own, under the key {@code prior}, hold in either case. */
public enum Priors {
    NONE,
    STANDARD
}
