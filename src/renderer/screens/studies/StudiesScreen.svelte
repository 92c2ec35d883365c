<script lang="ts">
  import EmptyState from '../../components/EmptyState.svelte';
</script>

<EmptyState title="Studies"><p>No study is open.</p></EmptyState>
