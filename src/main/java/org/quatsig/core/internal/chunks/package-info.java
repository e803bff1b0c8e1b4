/** How a survey is cut into chunks, sampled, and blended together again. It may change. */
package org.quatsig.core.internal.chunks;
