package dev.engel.cli;

import dev.engel.workflow.Request;

/** Some options of a command, which are settings of its request. */
interface RequestOptions {
    Request applyTo(Request request);
}
