<script lang="ts">
  import type { TestResult } from '@shared/results/common';
  import { testsTable } from '@shared/views/fit/test-table';
  import type { Latest } from '../state/latest.svelte';
  import DataTable from './DataTable.svelte';
  import FailureNotice from './FailureNotice.svelte';

  const { test }: { test: Latest<TestResult> } = $props();
</script>

<FailureNotice title="No test was made" failure={test.failure} />
{#if test.value}<div role="status"><DataTable table={testsTable('Outcome of the test', [test.value])} /></div>{/if}
