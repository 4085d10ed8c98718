/** Drafts a model file for a download. */
@NullMarked
package dev.engel.workflow.internal.draft;

import org.jspecify.annotations.NullMarked;
