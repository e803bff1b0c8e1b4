/**
 * A survey in chunks: running them, keeping their results, and blending these into files. It may
 * change.
 */
package org.quatsig.fiji.batch.internal.survey;
