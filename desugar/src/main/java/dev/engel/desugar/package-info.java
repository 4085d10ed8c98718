/** A step of the build that makes the command's jars start faster. Not for use outside Engel. */
@NullMarked
package dev.engel.desugar;

import org.jspecify.annotations.NullMarked;
