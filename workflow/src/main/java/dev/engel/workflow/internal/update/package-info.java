/** What a new vintage means for a model file. */
@NullMarked
package dev.engel.workflow.internal.update;

import org.jspecify.annotations.NullMarked;
