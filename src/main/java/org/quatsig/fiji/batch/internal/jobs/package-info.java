/** A batch as jobs: one for each file, or a join. It may change. */
package org.quatsig.fiji.batch.internal.jobs;
