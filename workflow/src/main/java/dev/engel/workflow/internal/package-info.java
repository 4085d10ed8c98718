/** What the jobs produce, in full. Not for use outside Engel. */
@NullMarked
package dev.engel.workflow.internal;

import org.jspecify.annotations.NullMarked;
