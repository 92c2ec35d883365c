<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    choices: Record<Value, string>;
    value: Value;
  }

  let { label, choices, value = $bindable() }: Props = $props();
  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label}>
  {#each Object.keys(choices) as Value[] as choice (choice)}
    <label><input type="radio" {name} value={choice} bind:group={value} />{choices[choice]}</label>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex: none;
    width: fit-content;
    padding: 2px;
    border-radius: 7px;
    background: var(--hover);
  }

  label {
    position: relative;
    padding: 3px 10px;
    border-radius: 5px;
    color: var(--muted);
    font-size: 12px;
    font-weight: 500;
  }

  label:has(:checked) {
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--line);
    color: var(--text);
  }

  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }

  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
</style>
