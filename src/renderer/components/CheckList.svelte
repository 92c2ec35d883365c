<script lang="ts" generics="Value">
  interface Props {
    legend: string;
    choices: { value: Value; label: string; hint?: string }[];
    /** In the order of the choices. */
    chosen: Value[];
    error?: string;
  }

  let { legend, choices, chosen = $bindable(), error }: Props = $props();

  function tick(ticked: Value, isOn: boolean): void {
    chosen = choices.map(({ value }) => value).filter((value) => (value === ticked ? isOn : chosen.includes(value)));
  }
</script>

<fieldset>
  <legend>{legend}</legend>
  <div>
    {#each choices as { value, label, hint } (value)}
      <label class="check" title={hint}>
        <input type="checkbox" bind:checked={() => chosen.includes(value), (isOn) => tick(value, isOn)} />{label}
      </label>
    {/each}
  </div>
  {#if error}<p class="error" role="alert">{error}</p>{/if}
</fieldset>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0 16px;
  }
</style>
