<script lang="ts">
  import { regressorParameter } from '@shared/models/describe';
  import { MAX_ORDER, MAX_REGRESSORS, WEEKDAYS, type Regressor } from '@shared/models/spec';
  import Icon from '../components/Icon.svelte';
  import IconButton from '../components/IconButton.svelte';
  import { wholeNumbers } from './numbers';

  interface Props {
    place: 'mean' | 'variance';
    columns: string[];
    regressors: Regressor[];
    onremove?: () => void;
  }

  let { place, columns, regressors = $bindable(), onremove }: Props = $props();
  let addButton: HTMLElement;

  const isWeekday = (column: string): boolean => WEEKDAYS.some((day) => day === column);

  /** Today's value of a column isn't known before today's return, but today's weekday is. */
  function regressorOf(column: string): Regressor {
    return { column, lag: place === 'variance' && !isWeekday(column) ? 1 : 0 };
  }

  function add(): void {
    const unused = columns.find((name) => regressors.every(({ column }) => column !== name));
    regressors = [...regressors, regressorOf(unused ?? columns[0])];
  }

  function choose(index: number, column: string): void {
    const sameKind = isWeekday(column) === isWeekday(regressors[index].column);
    regressors[index] = sameKind ? { ...regressors[index], column } : regressorOf(column);
  }

  function remove(index: number): void {
    regressors = regressors.toSpliced(index, 1);
    onremove?.();
    addButton.focus();
  }
</script>

<fieldset>
  <legend>Regressors in the {place}</legend>
  {#each regressors as regressor, index (index)}
    {@const name = regressorParameter(place, index)}
    <div class="regressor">
      <span class="note">{name}</span>
      <select aria-label="Column of {name}" bind:value={() => regressor.column, (column) => choose(index, column)}>
        {#if !columns.includes(regressor.column)}
          <option value={regressor.column}>{regressor.column} (not in these data)</option>
        {/if}
        {#each columns as column, at (at)}<option value={column}>{column}</option>{/each}
      </select>
      <select aria-label="Lag of {name}" bind:value={regressor.lag}>
        {#each wholeNumbers(0, MAX_ORDER) as lag (lag)}<option value={lag}>lag {lag}</option>{/each}
      </select>
      <IconButton icon="close" label="Remove {name}" onclick={() => remove(index)} />
    </div>
  {/each}
  <button
    bind:this={addButton}
    type="button"
    class="link"
    disabled={columns.length === 0 || regressors.length >= MAX_REGRESSORS}
    onclick={add}
  >
    <Icon name="plus" />Add to the {place}
  </button>
  {#if columns.length === 0}<p class="note">These data have no other column, and no dates.</p>{/if}
</fieldset>

<style>
  .regressor {
    display: grid;
    grid-template-columns: auto minmax(0, 220px) auto auto;
    align-items: center;
    justify-content: start;
    gap: 6px;
    margin-bottom: 6px;
  }
</style>
