/** The jobs of the commands, for Java programs. They print and write nothing. */
@NullMarked
package dev.engel.workflow;

import org.jspecify.annotations.NullMarked;
